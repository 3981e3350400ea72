      SUBROUTINE JTMUL(NP, FACTOR, A, B, C)
C
C     Purpose: add a multiple of the product of two jets (see JTSEED) to
C     a third.
C
C     Arguments
C       NP            in      number of parameters
C       FACTOR, A, B  in      the multiple, and the jets
C       C             in out  gains FACTOR*A*B
C
      IMPLICIT NONE
      INTEGER NP
      DOUBLE PRECISION FACTOR, A(0:NP*(NP+3)/2), B(0:NP*(NP+3)/2)
      DOUBLE PRECISION C(0:NP*(NP+3)/2)
      DOUBLE PRECISION F(0:5)
      EXTERNAL JTFUN
C
      F(0) = FACTOR*A(0)*B(0)
      F(1) = FACTOR*B(0)
      F(2) = FACTOR*A(0)
      F(3) = 0.0D0
      F(4) = FACTOR
      F(5) = 0.0D0
      CALL JTFUN(NP, F, A, B, C)
      RETURN
      END
