sources = files(
  'adam.f',
  'arrays.f',
  'common.f',
  'dircos.f',
  'hndctl.f',
  'motion.f',
  'omv.f',
  'quat.f',
  'solve.f',
  'svx.f',
)
includes = files('block.inc', 'dc.inc', 'main.inc', 'mc.inc', 'status.inc', 'svx.inc')
