// Keeps one figure for as long as the component is on the page, so that its camera and its painted ground last.
export default function ({ data, parentElement, setTriggerValue }) {
  const mounted = (parentElement.mounted ??= {});
  Object.assign(mounted, { data, send: setTriggerValue });
  const draw = () => {
    if (!globalThis.cliquescope) return void setTimeout(draw, 20);
    mounted.figure ??= new globalThis.cliquescope.Figure(parentElement, (picked) => mounted.send("action", picked), true);
    if (mounted.shown !== mounted.data) mounted.figure.show(JSON.parse(mounted.data));
    mounted.shown = mounted.data;
  };
  draw();
  return () => setTimeout(() => parentElement.isConnected || mounted.figure?.destroy(), 100);
}
