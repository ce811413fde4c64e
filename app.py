"""The dashboard's entry. Each page works as the first one opened, so this only leads to one."""

import streamlit as st

st.switch_page("pages/explore.py", query_params=st.query_params.to_dict())
