      SUBROUTINE PLORTH(K, S, SPREAD, EXISTS, B, G)
C
C     Purpose: the slopes of the orthogonal plane, whose normal is the
C     eigenvector of S with the least eigenvalue.  As for a line, it
C     needs the y|x plane, Syy > 0, and some Sxy that is not zero; nor
C     may it be vertical.
C
C     Arguments
C       K, S, SPREAD  in      as in PLYX
C       EXISTS        in out  whether the y|x plane does; whether this
C                             one does
C       B, G          out     as in PLYX
C
      IMPLICIT NONE
      INTEGER K
      LOGICAL EXISTS
      DOUBLE PRECISION S(11,K), SPREAD(K), B(K-1), G(11,K)
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I, J, L
      LOGICAL TILTED
      DOUBLE PRECISION TURN, A(11,11), U(11,11), VALUE(11)
      EXTERNAL BCEIG
C
      TILTED = .FALSE.
      DO 20 J = 1, K
         IF (J .LT. K .AND. ABS(S(J,K)) .GT. NOISE*SPREAD(J)*SPREAD(K))
     &      TILTED = .TRUE.
         DO 10 I = 1, K
            A(I,J) = S(I,J)
   10    CONTINUE
   20 CONTINUE
      EXISTS = EXISTS .AND. TILTED .AND. S(K,K) .GT. NOISE*SPREAD(K)**2
      IF (.NOT. EXISTS) RETURN
      CALL BCEIG(11, K, A, VALUE, U)
      DO 30 J = 1, K - 1
         IF (.NOT. ABS(U(K,1))*SPREAD(K)
     &             .GT. NOISE*ABS(U(J,1))*SPREAD(J)) EXISTS = .FALSE.
   30 CONTINUE
      IF (.NOT. EXISTS) RETURN
C
C     To first order dS turns the normal u toward each other eigenvector
C     w by -w' dS u over the gap between their eigenvalues.
      DO 60 I = 1, K - 1
         B(I) = -U(I,1)/U(K,1)
         DO 50 J = 1, K
            G(I,J) = 0.0D0
            DO 40 L = 2, K
               TURN = (U(I,L) + B(I)*U(K,L))/(VALUE(L) - VALUE(1))
               G(I,J) = G(I,J) + TURN*U(J,L)
   40       CONTINUE
   50    CONTINUE
   60 CONTINUE
      RETURN
      END
