C     OMVPLOT's shapes, m. Names that OMV also uses carry the prefix PLT
C       PLTFLG  0 for the top view, anything else for the side view
C       PLTCC, RR   from the base's centre to its front, and its back
C       WW      half the base's width
C       PLTLL   from the pivot to the mock-up
C       DD, TT  the mock-up's radius, and half its thickness
      INTEGER PLTFLG
      REAL PLTCC, DD, PLTLL, RR, WW, TT
      COMMON /MG/ PLTFLG, PLTCC, DD, PLTLL, RR, WW, TT
C       XFORM, SDFORM   from floor to screen, for the top and side views
C       VO      the last top view's points, or the side view's floor
C       V1      the last side view's points, or the top view's floor
      REAL XFORM(3,3), SDFORM(3,3), VO(3,10), V1(3,10)
      COMMON /MF/ XFORM, SDFORM, VO, V1
C       EF      0 to erase each picture before the next
C       EEF     0 until there is a picture to erase
C       PRTFG   OUTPUT's choice of plot or print
      INTEGER EF, EEF, PRTFG
      COMMON /ME/ EF, EEF, PRTFG
C     What stands in for the graphics board, in pixels
C       CORNR, CORNS   the corners of the top and side views
C       SEG     X1, Y1, X2, Y2 and colour of the picture's NSEG lines
      INTEGER CORNR(2,2), CORNS(2,2), NSEG, SEG(5,28)
      COMMON /SCREEN/ CORNR, CORNS, NSEG, SEG
