C     One video frame and its interpretation
C       U, V    the lamps' image coordinates
C       ACV     from the primary frame to the chaser's
C       AT      from the primary frame to the target's
C       CVPOS   the chaser from the target, primary frame, m
C       NCALLS  calls of MPROVE for each frame
C       VALID   whether there is a frame to interpret
C       IFAIL   zero, or the code with which MPROVE refused the frame
      REAL U(3), V(3), ACV(3,3), AT(3,3), CVPOS(3)
      INTEGER NCALLS, IFAIL
      LOGICAL VALID
      COMMON /FRAME/ U, V, ACV, AT, CVPOS, NCALLS, VALID, IFAIL
