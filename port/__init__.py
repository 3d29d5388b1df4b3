"""The Python twins of the restored FORTRAN, and the models that never had a listing.

This code is here to be read and stepped through. Call it with `msfcsim.load`: the modules
themselves are private and may change in any release.
"""
