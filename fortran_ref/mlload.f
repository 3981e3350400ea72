      SUBROUTINE MLLOAD(N, X, XERR, Y, YERR, COV, LIMIT, M, ROWS,
     &                  NMIX, ORIGIN, UNIT, LEAST, W)
C
C     Purpose: copy the rows of a likelihood fit, about their means and
C     in units near their spreads, and see whether they can be fitted.
C
C     Arguments
C       N, X, ..., ROWS  in   as in MLFIT
C       NMIX             out  Gaussians for true x: 1, or 2 if there are
C                             limits; 0 if there are not three
C                             detections, or they are all at one x
C       ORIGIN(2)        out  the origin of x and of y
C       UNIT(2)          out  their units
C       LEAST(2)         out  the least error of each, in those units
C       W(6,M)           out  of each row: x, y, its error in y, P and
C                             the root of Q2 from BCPART, and LIMIT
C
      IMPLICIT NONE
      INTEGER N, LIMIT(N), M, ROWS(M), NMIX
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION ORIGIN(2), UNIT(2), LEAST(2), W(6,M)
      INTEGER FOUND, I, J
      DOUBLE PRECISION FINEST, HIGH, LOW, P, Q2, SPREAD, MEAN(2)
      DOUBLE PRECISION BCUNIT
      EXTERNAL BCMEAN, BCPART, BCUNIT
C
      CALL BCMEAN(M, ROWS, X, MEAN, SPREAD)
      ORIGIN(1) = MEAN(1)
      UNIT(1) = BCUNIT(SPREAD)
      CALL BCMEAN(M, ROWS, Y, MEAN, SPREAD)
      IF (SPREAD .LE. 0.0D0) SPREAD = YERR(ROWS(1))
      ORIGIN(2) = MEAN(1)
      UNIT(2) = BCUNIT(SPREAD)
C
      FOUND = 0
      FINEST = 1.0D300
      LOW = 1.0D300
      HIGH = -1.0D300
      DO 10 I = 1, M
         J = ROWS(I)
         IF (LIMIT(J) .NE. 0) GO TO 10
         FOUND = FOUND + 1
         FINEST = MIN(FINEST, YERR(J))
         LOW = MIN(LOW, X(J))
         HIGH = MAX(HIGH, X(J))
   10 CONTINUE
      NMIX = 1
      IF (FOUND .LT. M) NMIX = 2
      IF (FOUND .LT. 3 .OR. .NOT. HIGH .GT. LOW) NMIX = 0
C
      LEAST(1) = 1.0D300
      LEAST(2) = 1.0D300
      DO 20 I = 1, M
         J = ROWS(I)
         W(1,I) = (X(J) - ORIGIN(1))/UNIT(1)
         W(2,I) = (Y(J) - ORIGIN(2))/UNIT(2)
         W(3,I) = YERR(J)/UNIT(2)
         IF (LIMIT(J) .NE. 0 .AND. XERR(J) + YERR(J) .LE. 0.0D0)
     &      W(3,I) = 0.01D0*FINEST/UNIT(2)
         CALL BCPART(XERR(J)/UNIT(1), W(3,I), COV(J)/UNIT(1)/UNIT(2),
     &               P, Q2)
         W(4,I) = P
         W(5,I) = SQRT(Q2)
         W(6,I) = DBLE(LIMIT(J))
         LEAST(1) = MIN(LEAST(1), XERR(J)/UNIT(1))
         LEAST(2) = MIN(LEAST(2), W(3,I))
   20 CONTINUE
      RETURN
      END
