"""Do the groups match those that are known to be real?"""
