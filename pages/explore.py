"""Pick a graph, move sliders and inspect the groups."""

import streamlit as st

from cliquescope.errors import InputError
from ui.controls import choose_graph, choose_model, choose_settings
from ui.jobs import cancel_job, current_job
from ui.results import show_job
from ui.text import literal

st.set_page_config(page_title="cliquescope", layout="wide")
st.html("<style>.stMainBlockContainer {padding: 4rem 2rem 1rem} [data-testid=stSidebarHeader] {height: 2rem}</style>")

try:
    with st.sidebar:
        model = choose_model()
        sliders = st.container()
        graph = choose_graph()
        with sliders:
            settings = model.check(choose_settings(model, graph))
    st.markdown(f"**{model.formal_name}.** {model.sentence(settings)}")
    show_job(current_job(model, graph, settings))
except InputError as error:
    cancel_job()
    st.error(literal(str(error)))
