"""The dashboard's navigation."""

import streamlit as st

st.navigation([st.Page("pages/explore.py", title="Explore")], position="hidden").run()
