      SUBROUTINE LKBEND(K, NP, FACTOR, A, B, C)
C
C     Purpose: add a multiple of A B' + B A' to the second derivatives
C     of a jet (see JTSEED).
C
C     Arguments
C       K, NP                 in      as in LKPULL
C       FACTOR                in      the multiple
C       A(NP,K-1), B(NP,K-1)  in      from LKPULL
C       C                     in out  the jet
C
      IMPLICIT NONE
      INTEGER K, NP
      DOUBLE PRECISION FACTOR, A(NP,K-1), B(NP,K-1), C(0:NP*(NP+3)/2)
      INTEGER I, J, L, LAST
      DOUBLE PRECISION BYA, BYB
C
      DO 30 L = 1, K - 1
         LAST = NP
         DO 20 J = 1, NP
            BYA = FACTOR*B(J,L)
            BYB = FACTOR*A(J,L)
            IF (ABS(BYA) + ABS(BYB) .GT. 0.0D0) THEN
               DO 10 I = 1, J
                  C(LAST+I) = C(LAST+I) + (BYA*A(I,L) + BYB*B(I,L))
   10          CONTINUE
            END IF
            LAST = LAST + J
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
