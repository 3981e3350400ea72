      SUBROUTINE GBROW(X, XERR, Y, YERR, COV, LIMIT, LINE, MU, TAU2,
     &                 STATE, XI, ETA)
C
C     Purpose: draw one row's true x and y, given its Gaussian.  They
C     are drawn together, after the unseen y of a limit, so that errors
C     of 0 and correlations of 1 need no cases of their own.
C
C     Arguments
C       X, ..., LIMIT  in      the row, as in MLFIT
C       LINE(3)        in      slope, intercept and intrinsic variance
C       MU, TAU2       in      mean and variance of the Gaussian
C       STATE(6)       in out  as in RNUNIF
C       XI, ETA        out     the true x and y
C
      IMPLICIT NONE
      INTEGER LIMIT
      DOUBLE PRECISION X, XERR, Y, YERR, COV, LINE(3), MU, TAU2
      DOUBLE PRECISION STATE(6), XI, ETA
      DOUBLE PRECISION B, FOLLOW, MEAN, NOISE, OWN, P, R, SIDE, T, VAR
      DOUBLE PRECISION W, YHAT
      EXTERNAL BCPART, RNNORM, RNTAIL
C
C     The error in y is FOLLOW times that in x, and a part of variance
C     OWN.
      CALL BCPART(YERR, XERR, COV, P, OWN)
      FOLLOW = 0.0D0
      IF (XERR .GT. 0.0D0) FOLLOW = P/XERR
C
C     Given x, true x has MEAN and VAR.  Measured y follows it with the
C     slope B, and has mean YHAT and variance W.
      MEAN = X + (MU - X)*XERR**2/(TAU2 + XERR**2)
      VAR = TAU2*XERR**2/(TAU2 + XERR**2)
      B = LINE(1) - FOLLOW
      NOISE = LINE(3) + OWN
      YHAT = LINE(2) + FOLLOW*X + B*MEAN
      W = B**2*VAR + NOISE
      R = Y - YHAT
      IF (LIMIT .NE. 0) THEN
         SIDE = -DBLE(LIMIT)*SQRT(W)
         CALL RNTAIL(STATE, R/SIDE, T)
         R = SIDE*T
      END IF
C
      CALL RNNORM(STATE, MEAN + B*VAR*R/W, VAR*NOISE/W, XI)
      R = R - B*(XI - MEAN)
      CALL RNNORM(STATE, LINE(2) + LINE(1)*XI + R*LINE(3)/NOISE,
     &            LINE(3)*OWN/NOISE, ETA)
      RETURN
      END
