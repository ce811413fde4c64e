"""Why is a node in or out, and what did the search do?"""
