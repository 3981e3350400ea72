      SUBROUTINE LKFORM(K, NP, S, FACTOR, A, B, C)
C
C     Purpose: add a multiple of A' S B to a jet (see JTSEED), where the
C     vectors A and B are constants.
C
C     Arguments
C       K, NP, S        in      as in LKGAUS
C       FACTOR          in      the multiple
C       A(K+1), B(K+1)  in      the vectors
C       C               in out  the jet
C
      IMPLICIT NONE
      INTEGER K, NP
      DOUBLE PRECISION S(0:NP*(NP+3)/2,K+1,K+1), FACTOR, A(K+1), B(K+1)
      DOUBLE PRECISION C(0:NP*(NP+3)/2)
      INTEGER I, J
      DOUBLE PRECISION PART
      EXTERNAL JTADD
C
      DO 20 J = 1, K + 1
         DO 10 I = 1, MIN(J, K)
            PART = A(I)*B(J)
            IF (I .LT. J) PART = PART + A(J)*B(I)
            IF (ABS(PART) .GT. 0.0D0)
     &         CALL JTADD(NP, FACTOR*PART, S(0,I,J), C)
   10    CONTINUE
   20 CONTINUE
      RETURN
      END
