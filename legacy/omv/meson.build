sources = files(
  'adam.f',
  'arrays.f',
  'common.f',
  'dircos.f',
  'draw.f',
  'hndctl.f',
  'motion.f',
  'omv.f',
  'omvplot.f',
  'quat.f',
  'shapes.f',
  'solve.f',
  'svx.f',
  'svxcyc.f',
)
includes = files('block.inc', 'dc.inc', 'main.inc', 'mc.inc', 'plot.inc', 'status.inc', 'svx.inc')
