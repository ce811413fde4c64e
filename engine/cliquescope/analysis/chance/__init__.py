"""Could this be luck?"""
