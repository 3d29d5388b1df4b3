C     The camera and the docking aid; lengths in m
C       FOCLEN  focal length, in the unit of the image coordinates
C       HC      the camera, in the chaser's frame; it looks along +X
C       HT      the lamps, a column each, in the target's frame
C     The layout is ours. The report's DOCK has TPHIH, TPHIV, FOCLEN and
C     two more words here.
      REAL FOCLEN, HC(3), HT(3,3)
      COMMON /OPTSYS/ FOCLEN, HC, HT
