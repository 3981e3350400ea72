      SUBROUTINE MLBFGS(M, W, NMIX, MIX, TILT, P, F, DONE)
C
C     Purpose: lower the cost by the quasi-Newton method of Broyden,
C     Fletcher, Goldfarb and Shanno, begun afresh on new axes every few
C     steps.  The cost is even in P(5), so a start with no scatter stays
C     on that edge.
C
C     Arguments
C       M, W, NMIX, MIX  in      as in MLCOST
C       TILT, P(5)       in out  the start; the end
C       F                out     the cost there, as in MLCOST
C       DONE             out     whether it had stopped falling
C
      IMPLICIT NONE
      INTEGER M, NMIX
      LOGICAL DONE
      DOUBLE PRECISION W(6,M), MIX(3,2), TILT, P(5), F
      INTEGER I, J, ROUND, STEP, TRY
      DOUBLE PRECISION FALL, FNEW, LENGTH, SY, YBY
      DOUBLE PRECISION B(5,5), BY(5), G(5), GNEW(5), H(5,5), PNEW(5)
      DOUBLE PRECISION S(5), SCALE(5)
      EXTERNAL MLAXES, MLCOST
C
      DONE = .FALSE.
      CALL MLCOST(M, W, NMIX, MIX, TILT, P, .FALSE., F, G, H)
      IF (.NOT. F .LT. 1.0D300) RETURN
      DO 130 ROUND = 1, 8
C        B stands for the inverse of the second derivatives.
         CALL MLAXES(M, W, NMIX, TILT, P, SCALE)
         CALL MLCOST(M, W, NMIX, MIX, TILT, P, .FALSE., F, G, H)
         DO 20 J = 1, 5
            DO 10 I = 1, 5
               B(I,J) = 0.0D0
   10       CONTINUE
            B(J,J) = SCALE(J)**2
   20    CONTINUE
C
         DO 120 STEP = 1, 10*ROUND
            FALL = 0.0D0
            DO 40 I = 1, 5
               S(I) = 0.0D0
               DO 30 J = 1, 5
                  S(I) = S(I) - B(I,J)*G(J)
   30          CONTINUE
               FALL = FALL - S(I)*G(I)
   40       CONTINUE
            DONE = FALL .LT. 1.0D-11*(DBLE(M) + ABS(F))
            IF (DONE) RETURN
C
C           Neither spread may leap, lest it pass over a maximum.
            LENGTH = 1.0D0/MAX(1.0D0,
     &         2.0D0*ABS(S(3))/(ABS(P(3)) + SCALE(3)),
     &         2.0D0*ABS(S(5))/(ABS(P(5)) + SCALE(5)))
            DO 60 TRY = 1, 25
               DO 50 I = 1, 5
                  PNEW(I) = P(I) + LENGTH*S(I)
   50          CONTINUE
               CALL MLCOST(M, W, NMIX, MIX, TILT, PNEW, .FALSE.,
     &                     FNEW, GNEW, H)
               IF (FNEW .LE. F - 0.1D0*LENGTH*FALL) GO TO 70
               LENGTH = 0.3D0*LENGTH
   60       CONTINUE
            RETURN
C
   70       SY = 0.0D0
            YBY = 0.0D0
            DO 90 I = 1, 5
               S(I) = LENGTH*S(I)
               BY(I) = 0.0D0
               DO 80 J = 1, 5
                  BY(I) = BY(I) + B(I,J)*(GNEW(J) - G(J))
   80          CONTINUE
               SY = SY + S(I)*(GNEW(I) - G(I))
               YBY = YBY + BY(I)*(GNEW(I) - G(I))
   90       CONTINUE
C           Where the cost curves down, the next step is only longer.
            F = FNEW
            DO 110 J = 1, 5
               P(J) = PNEW(J)
               G(J) = GNEW(J)
               DO 100 I = 1, 5
                  IF (SY .GT. 0.0D0) THEN
                     B(I,J) = B(I,J) + ((1.0D0 + YBY/SY)*S(I)*S(J)
     &                                  - S(I)*BY(J) - BY(I)*S(J))/SY
                  ELSE
                     B(I,J) = 2.0D0*B(I,J)
                  END IF
  100          CONTINUE
  110       CONTINUE
  120    CONTINUE
  130 CONTINUE
      RETURN
      END
