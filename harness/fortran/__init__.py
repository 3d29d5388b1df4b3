"""All FORTRAN is read here, and a user's is built here.

`lines` cuts a file into statements, `expressions` and `syntax` parse them, `units` knows what each
name means, and `files` reads files and folders. None of that needs a compiler. `probes` writes a
copy that reports what it does, `building` compiles the copy, and `library` runs it.
"""
