      SUBROUTINE MLPEAK(M, W, NMIX, MIX, TILT, P, F, PCOV, PEAK)
C
C     Purpose: polish the end of a search to full precision, by Newton's
C     method, and tell whether it is a local maximum of the likelihood.
C     On the way to a pole the steps never become short.
C
C     Arguments
C       M, W, NMIX, MIX  in      as in MLCOST
C       TILT, P(5)       in out  the shear and parameters, at a finite
C                                cost
C       F                out     the cost
C       PCOV(5,5)        out     the inverse of the observed information
C       PEAK             out     whether it is a maximum
C
      IMPLICIT NONE
      INTEGER M, NMIX
      LOGICAL PEAK
      DOUBLE PRECISION W(6,M), MIX(3,2), TILT, P(5), F, PCOV(5,5)
C     A curvature below FLAT, in units of SCALE, is rounding error.
      DOUBLE PRECISION FLAT
      PARAMETER (FLAT = 1.0D-13)
      INTEGER I, J, K, STEP, TRY
      DOUBLE PRECISION FALL, FNEW, H55
      DOUBLE PRECISION G(5), H(5,5), PNEW(5), S(5), SCALE(5)
      DOUBLE PRECISION U(5,5), VALUE(5)
      EXTERNAL BCEIG, MLAXES, MLCOST
C
      PEAK = .FALSE.
      CALL MLAXES(M, W, NMIX, TILT, P, SCALE)
      DO 100 STEP = 1, 60
         CALL MLCOST(M, W, NMIX, MIX, TILT, P, .TRUE., F, G, H)
         IF (.NOT. F .LT. 1.0D300) RETURN
         H55 = H(5,5)
         DO 20 J = 1, 5
            DO 10 I = 1, 5
               H(I,J) = H(I,J)*SCALE(I)*SCALE(J)
   10       CONTINUE
   20    CONTINUE
         CALL BCEIG(5, 5, H, VALUE, U)
C
C        FALL is the squared length of the step, in standard errors.
         FALL = 0.0D0
         DO 50 I = 1, 5
            S(I) = 0.0D0
            DO 40 J = 1, 5
               PCOV(I,J) = 0.0D0
               DO 30 K = 1, 5
                  PCOV(I,J) = PCOV(I,J) + SCALE(I)*U(I,K)*U(J,K)
     &                        *SCALE(J)/MAX(ABS(VALUE(K)), FLAT)
   30          CONTINUE
               S(I) = S(I) - PCOV(I,J)*G(J)
   40       CONTINUE
            FALL = FALL - S(I)*G(I)
   50    CONTINUE
C
         DO 70 TRY = 0, 20
            DO 60 I = 1, 5
               PNEW(I) = P(I) + S(I)*0.25D0**TRY
   60       CONTINUE
            CALL MLCOST(M, W, NMIX, MIX, TILT, PNEW, .FALSE.,
     &                  FNEW, G, H)
            IF (FNEW .LE. F + 1.0D-11*(DBLE(M) + ABS(F))) GO TO 80
   70    CONTINUE
         GO TO 110
   80    DO 90 I = 1, 5
            P(I) = PNEW(I)
   90    CONTINUE
         IF (FALL .LT. 1.0D-24) GO TO 110
  100 CONTINUE
C
  110 PEAK = FALL .LT. 1.0D-14 .AND. VALUE(1) .GT. -1.0D-9
      IF (P(5)**2*ABS(H55) .LT. 1.0D-20) P(5) = 0.0D0
      RETURN
      END
