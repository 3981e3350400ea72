      SUBROUTINE MLBEST(M, W, NMIX, MIX, OLS, TILT, P, PCOV, LEAST)
C
C     Purpose: the highest local maximum of the likelihood.  There may
C     be several, so the search has many starts.  One with no scatter
C     finds a maximum along that edge; if that is new, the search goes
C     on from there with a little scatter, and a little spread in x.
C
C     Arguments
C       M, W, NMIX, MIX  in   as in MLCOST
C       OLS(4)           in   from MLOLS
C       TILT, P(5)       out  the shear and parameters, as in MLCOST
C       PCOV(5,5)        out  their covariance
C       LEAST            out  the cost; 1D300 if there is no maximum,
C                             and then nothing else is set
C
      IMPLICIT NONE
      INTEGER M, NMIX
      DOUBLE PRECISION W(6,M), MIX(3,2), OLS(4)
      DOUBLE PRECISION TILT, P(5), PCOV(5,5), LEAST
C     Searches whose costs end within SAME have found one maximum.
      INTEGER NSTART
      DOUBLE PRECISION SAME
      PARAMETER (NSTART = 21, SAME = 1.0D-7)
      INTEGER I, J, START
      LOGICAL DONE, EDGE, PEAK
      DOUBLE PRECISION F, SHEAR, EDGES(NSTART), Q(5), QCOV(5,5)
      DOUBLE PRECISION SCALE(5)
      EXTERNAL MLAXES, MLBFGS, MLFROM, MLPEAK
C
      LEAST = 1.0D300
      DO 50 START = 1, NSTART
         CALL MLFROM(START, NMIX, OLS, SHEAR, Q)
         EDGE = Q(5) .LE. 0.0D0
         EDGES(START) = 1.0D300
C
   10    CALL MLBFGS(M, W, NMIX, MIX, SHEAR, Q, F, DONE)
         IF (.NOT. F .LT. 1.0D300) GO TO 50
         IF (F .LT. LEAST - SAME .OR. .NOT. DONE) THEN
            CALL MLPEAK(M, W, NMIX, MIX, SHEAR, Q, F, QCOV, PEAK)
            IF (PEAK .AND. F .LT. LEAST) THEN
               LEAST = F
               TILT = SHEAR
               DO 30 J = 1, 5
                  P(J) = Q(J)
                  DO 20 I = 1, 5
                     PCOV(I,J) = QCOV(I,J)
   20             CONTINUE
   30          CONTINUE
            END IF
         END IF
C
         IF (.NOT. (EDGE .AND. F .LT. 1.0D300)) GO TO 50
         DO 40 I = 1, START - 1
            IF (ABS(F - EDGES(I)) .LT. SAME*(1.0D0 + ABS(F))) GO TO 50
   40    CONTINUE
         EDGES(START) = F
         EDGE = .FALSE.
         CALL MLAXES(M, W, NMIX, SHEAR, Q, SCALE)
         Q(5) = 0.2D0*SCALE(5)
         IF (ABS(Q(3)) .LT. 0.2D0*SCALE(3)) Q(3) = 0.2D0*SCALE(3)
         GO TO 10
   50 CONTINUE
      RETURN
      END
