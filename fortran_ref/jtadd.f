      SUBROUTINE JTADD(NP, FACTOR, A, C)
C
C     Purpose: add a multiple of one jet (see JTSEED) to another.
C
C     Arguments
C       NP         in      number of parameters
C       FACTOR, A  in      the multiple, and the jet
C       C          in out  gains FACTOR*A
C
      IMPLICIT NONE
      INTEGER NP
      DOUBLE PRECISION FACTOR, A(0:NP*(NP+3)/2), C(0:NP*(NP+3)/2)
      INTEGER I
C
      DO 10 I = 0, NP*(NP + 3)/2
         C(I) = C(I) + FACTOR*A(I)
   10 CONTINUE
      RETURN
      END
