"""A host for the contact dynamics model: the chaser bounces off a spring, with the roll stick
held over. It prints what host.f and host.c print."""

import msfcsim

model = msfcsim.ContactDynamics(step_s=0.035, settings={"TD": 0.1})
out = model.start(chaser_position_lvf_ft=(8.8, 0, 0), chaser_velocity_lvf_ft_s=(-0.1, 0, 0))

for n in range(1, 101):
    # The spring is a foot long, and pushes along the sensor's Z at 32.768 counts a pound
    push = 600.0 * max(1.0 + float(out.position_d1_ft[0]), 0.0)
    word = int(32.768 * push + 0.5)
    out = model.step_words(kin=(0, 0, word, 0, 0, 0, 0, 0, 0, 0), kdat=(0, 0, 0, 700, 0, 0, 0))
    if n % 20 == 0:
        motion = (*out.position_d1_ft, *out.velocity_d1_ft_s, *out.rate_v2_rad_s)
        print("".join(f"{value:16.8E}" for value in (out.time_s, *motion, *out.d1_from_d2.T.flat)))
