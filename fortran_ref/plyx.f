      SUBROUTINE PLYX(K, S, SPREAD, EXISTS, B, G)
C
C     Purpose: the slopes of the y|x plane, Sxx**(-1) Sxy.  It exists if
C     Sxx is positive definite by more than rounding.
C
C     Arguments
C       K                   in   number of columns, 2 to 11; y is last
C       S(11,K), SPREAD(K)  in   from PLSUMS
C       EXISTS              out  whether it does; else B and G are unset
C       B(K-1)              out  the slopes
C       G(11,K)             out  the gain: a change dS in the moments
C                                moves the slopes by G dS (-B, 1)'
C
      IMPLICIT NONE
      INTEGER K
      LOGICAL EXISTS
      DOUBLE PRECISION S(11,K), SPREAD(K), B(K-1), G(11,K)
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I, J, L
      DOUBLE PRECISION ALONG, A(11,11), U(11,11), VALUE(11)
      EXTERNAL BCEIG
C
C     In units of each column's spread, so that NOISE has one meaning.
      EXISTS = .FALSE.
      DO 20 J = 1, K - 1
         IF (.NOT. SPREAD(J) .GT. 0.0D0) RETURN
         DO 10 I = 1, J
            A(I,J) = S(I,J)/SPREAD(I)/SPREAD(J)
            A(J,I) = A(I,J)
   10    CONTINUE
   20 CONTINUE
      CALL BCEIG(11, K - 1, A, VALUE, U)
      EXISTS = VALUE(1) .GT. NOISE*DBLE(K - 1)
      IF (.NOT. EXISTS) RETURN
C
      DO 40 I = 1, K - 1
         B(I) = 0.0D0
         DO 30 J = 1, K
            G(I,J) = 0.0D0
   30    CONTINUE
   40 CONTINUE
      DO 80 L = 1, K - 1
         ALONG = 0.0D0
         DO 50 J = 1, K - 1
            U(J,L) = U(J,L)/SPREAD(J)
            ALONG = ALONG + U(J,L)*S(J,K)
   50    CONTINUE
         DO 70 I = 1, K - 1
            B(I) = B(I) + U(I,L)*ALONG/VALUE(L)
            DO 60 J = 1, K - 1
               G(I,J) = G(I,J) + U(I,L)*U(J,L)/VALUE(L)
   60       CONTINUE
   70    CONTINUE
   80 CONTINUE
      RETURN
      END
