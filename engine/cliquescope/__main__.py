from cliquescope.cli import main

raise SystemExit(main())
