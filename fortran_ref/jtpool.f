      SUBROUTINE JTPOOL(NP, FACTOR, A, B, C, SHARE)
C
C     Purpose: add a multiple of log(exp(A) + exp(B)) to a jet (see
C     JTSEED).  That pools two cases whose logarithms are A and B.
C
C     Arguments
C       NP            in      number of parameters
C       FACTOR, A, B  in      the multiple, and the jets
C       C             in out  the jet that gains
C       SHARE         out     the share of the sum that comes from B
C
      IMPLICIT NONE
      INTEGER NP
      DOUBLE PRECISION FACTOR, A(0:NP*(NP+3)/2), B(0:NP*(NP+3)/2)
      DOUBLE PRECISION C(0:NP*(NP+3)/2), SHARE
      DOUBLE PRECISION OFA, OFB, TOP, F(0:5)
      EXTERNAL JTFUN
C
      TOP = MAX(A(0), B(0))
      OFA = EXP(A(0) - TOP)
      OFB = EXP(B(0) - TOP)
      SHARE = OFB/(OFA + OFB)
      F(0) = FACTOR*(TOP + LOG(OFA + OFB))
      F(1) = FACTOR*OFA/(OFA + OFB)
      F(2) = FACTOR*SHARE
      F(3) = F(1)*SHARE
      F(4) = -F(3)
      F(5) = F(3)
      CALL JTFUN(NP, F, A, B, C)
      RETURN
      END
