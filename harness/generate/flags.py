"""For GCC and Clang. They go after a user's own flags, and overrule them. Meson reads this too."""

C_FLAGS = ("-std=c99", "-O3", "-fno-fast-math", "-ffp-contract=off", "-fno-math-errno", "-Wall")
