      SUBROUTINE LKREST(K, FORM, M, LDR, ROW, LINE, XROOT, SCAT, EXACT)
C
C     Purpose: the spreads from which the search starts: that of the
C     predictors, and that of the detections about a line or plane.
C
C     Arguments
C       K, ..., ROW    in   as in LKFIT
C       LINE(K)        in   from LKOLS
C       XROOT(11,K-1)  out  lower Cholesky factor of the covariance of
C                           measured x
C       SCAT           out  the root mean square of the residuals
C       EXACT          out  whether every row is a detection, lies on it
C                           and has no error across it, within rounding
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      LOGICAL EXACT
      DOUBLE PRECISION ROW(LDR,M), LINE(K), XROOT(11,K-1), SCAT
      INTEGER HEAVY
      PARAMETER (HEAVY = 7)
      INTEGER I, J, L
      DOUBLE PRECISION ACROSS, FOUND, R, SRR, SV, TOTAL, WEIGHT
      DOUBLE PRECISION MEAN(11), S(11,11)
      EXTERNAL BCCHOL, BCTALY
C
      EXACT = .TRUE.
      FOUND = 0.0D0
      SRR = 0.0D0
      SV = 0.0D0
      TOTAL = 0.0D0
      WEIGHT = 1.0D0
      DO 30 I = 1, M
         IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
         CALL BCTALY(K, .TRUE., WEIGHT, ROW(2,I), TOTAL, MEAN, S)
         IF (ABS(ROW(1,I)) .GT. 0.0D0) THEN
            EXACT = .FALSE.
            GO TO 30
         END IF
         R = ROW(1+K,I) - LINE(K)
         DO 20 J = 1, K
            IF (J .LT. K) R = R - LINE(J)*ROW(1+J,I)
            ACROSS = ROW(1+K+K*(K-1)/2+J,I)
            DO 10 L = J, K - 1
               ACROSS = ACROSS - LINE(L)*ROW(1+K+L*(L-1)/2+J,I)
   10       CONTINUE
            SV = SV + WEIGHT*ACROSS**2
   20    CONTINUE
         FOUND = FOUND + WEIGHT
         SRR = SRR + WEIGHT*R**2
   30 CONTINUE
      CALL BCCHOL(11, K - 1, S, XROOT)
      SCAT = SQRT(SRR/FOUND)
      EXACT = EXACT .AND. SRR + SV .LE. 1.0D-24*S(K,K)*TOTAL
      RETURN
      END
