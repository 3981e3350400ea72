      SUBROUTINE JTSEED(NP, VALUE, PLACE, A)
C
C     Purpose: make the jet of a parameter, or of a constant.
C
C     A jet holds a value in element 0, then its NP first derivatives,
C     then the upper triangle of its second derivatives, by columns.
C     With NP = 0 it is the value alone.
C
C     Arguments
C       NP     in   number of parameters
C       VALUE  in   the value
C       PLACE  in   which parameter it is; outside 1 to NP, a constant
C       A      out  the jet
C
      IMPLICIT NONE
      INTEGER NP, PLACE
      DOUBLE PRECISION VALUE, A(0:NP*(NP+3)/2)
      INTEGER I
C
      A(0) = VALUE
      DO 10 I = 1, NP*(NP + 3)/2
         A(I) = 0.0D0
   10 CONTINUE
      IF (PLACE .GE. 1 .AND. PLACE .LE. NP) A(PLACE) = 1.0D0
      RETURN
      END
