C     What TREETOPS supplied, and a host now does
C       CTRANS  matrix from the orbiter's axes to inertial axes
C       THETA   hinge angles, rad. THETA(1,3), THETA(1,4) and THETA(1,5)
C               are the elevation, cross-elevation and roll gimbals.
      REAL CTRANS(3,3), THETA(3,6)
      COMMON /TREE/ CTRANS, THETA
