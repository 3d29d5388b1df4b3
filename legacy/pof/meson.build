sources = files(
  'acterr.f',
  'common.f',
  'fcs.f',
  'fscont.f',
  'jetsel.f',
  'noise.f',
  'ophpl.f',
  'parset.f',
  'postp.f',
  'senerr.f',
  'sspof3.f',
  'statest.f',
  'treetops.f',
  'ucontrol.f',
)
includes = files(
  'errors.inc',
  'gimbal.inc',
  'host.inc',
  'jets.inc',
  'par.inc',
  'phase.inc',
  'setup.inc',
  'status.inc',
  'treetops.inc',
  'ucontrol.inc',
)
# RAN replaces gfortran's own on purpose: that one neither follows the VAX nor updates its seed.
# DAHL keeps the listing's argument IFLAG, which it never uses.
flags = ['-Wno-intrinsic-shadow', '-Wno-unused-dummy-argument']
