"""Which settings are worth a look?"""
