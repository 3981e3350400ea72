      SUBROUTINE BCSUMM(JACK, NREP, U, V, UAVG, UVCOV)
C
C     Purpose: summarise replicates, over the M of them that are not
C     NaN.  The sum of products about the means is divided by M - 1 for
C     a bootstrap, and multiplied by (M - 1)/M for a jackknife.
C
C     Arguments
C       JACK     in   true for a jackknife, false for a bootstrap
C       NREP     in   number of replicates
C       U(NREP)  in   replicates of one estimate
C       V(NREP)  in   those of another; of the same for a variance
C       UAVG     out  mean of U; NaN if M is 0
C       UVCOV    out  covariance of the estimates; NaN if M is under 2
C
      IMPLICIT NONE
      LOGICAL JACK
      INTEGER NREP
      DOUBLE PRECISION U(NREP), V(NREP), UAVG, UVCOV
      INTEGER I, M
      DOUBLE PRECISION DU, SUV, VAVG
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN
C
C     Welford's running sums.  Only a NaN fails the test.
      M = 0
      UAVG = 0.0D0
      VAVG = 0.0D0
      SUV = 0.0D0
      DO 10 I = 1, NREP
         IF (ABS(U(I)) + ABS(V(I)) .GE. 0.0D0) THEN
            M = M + 1
            DU = U(I) - UAVG
            UAVG = UAVG + DU/DBLE(M)
            VAVG = VAVG + (V(I) - VAVG)/DBLE(M)
            SUV = SUV + DU*(V(I) - VAVG)
         END IF
   10 CONTINUE
C
      IF (M .LT. 1) UAVG = BCNAN()
      IF (M .LT. 2) THEN
         UVCOV = BCNAN()
      ELSE IF (JACK) THEN
         UVCOV = SUV*DBLE(M - 1)/DBLE(M)
      ELSE
         UVCOV = SUV/DBLE(M - 1)
      END IF
      RETURN
      END
