sources = files('common.f', 'minv6.f', 'mprove.f', 'quat.f', 'vidcyc.f')
includes = files('frame.inc', 'optsys.inc', 'status.inc')
