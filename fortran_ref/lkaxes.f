      SUBROUTINE LKAXES(K, FORM, GIVEN, M, LDR, ROW, P, SCALE)
C
C     Purpose: shear the frame so that y hardly follows x in it, which
C     parts the parameters however tight the relation is, and give each
C     a scale near its standard error.  The model stays as it was.
C
C     Arguments
C       K, ..., ROW   in      as in LKFIT
C       P(11,14)      in out  the parameters, as in LKFREE
C       SCALE(11,13)  out     their scales
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), P(11,14), SCALE(11,13)
      INTEGER NFREE, NMIX, CUT, THRU, HEAVY, POINT, MEANS, TERMS, TILT
      PARAMETER (NFREE = 1, NMIX = 2, CUT = 5, THRU = 6, HEAVY = 7,
     &   POINT = 1, MEANS = 12, TERMS = 13, TILT = 14)
      INTEGER I, J, L
      LOGICAL OK
      DOUBLE PRECISION DIST, OLD, R, ROUGH, SHIFT, SW, TOTAL, W, WEIGHT
      DOUBLE PRECISION B(10), F(11*14), RINV(11,10), SA(10), SINGLE(3)
      DOUBLE PRECISION SWB(10), T(3), U(10), XHAT(10)
      EXTERNAL BCFILL, LKPART, LKTRUE
      DATA SINGLE /0.0D0, 0.0D0, 1.0D0/
C
      CALL LKTRUE(K, FORM, GIVEN, P, 0, F, T)
      CALL BCFILL(K - 1, 0.0D0, SA)
      CALL BCFILL(K - 1, 0.0D0, SWB)
      SW = 0.0D0
      TOTAL = 0.0D0
      WEIGHT = 1.0D0
      DO 30 I = 1, M
         CALL LKPART(K, FORM, ROW(1,I), P(1,TILT), 0, F, SINGLE, RINV,
     &               U, B, XHAT, DIST, R, W, OK)
         IF (.NOT. OK) THEN
            CALL BCFILL(11*13, 1.0D0, SCALE)
            RETURN
         END IF
         IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
         TOTAL = TOTAL + WEIGHT
         SW = SW + WEIGHT/W
         DO 20 J = 1, K - 1
            SWB(J) = SWB(J) + WEIGHT*B(J)/W
            DO 10 L = J, K - 1
               SA(J) = SA(J) + WEIGHT*RINV(L,J)**2
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
C
      DO 50 I = 1, FORM(NFREE)
         OLD = P(I,TILT)
         P(I,TILT) = OLD + SWB(I)/SW
         SHIFT = P(I,TILT) - OLD
         IF (FORM(CUT) + FORM(THRU) .EQ. 0) THEN
            P(K,MEANS) = P(K,MEANS) - SHIFT*P(I,MEANS)
            DO 40 J = 1, I
               P(K,J) = P(K,J) - SHIFT*F(I+(J-1)*K)
   40       CONTINUE
         ELSE
            P(K,MEANS) = P(K,MEANS) - SHIFT*GIVEN(I,POINT)
            P(K,I) = P(K,I) - SHIFT
         END IF
   50 CONTINUE
C
      ROUGH = 1.0D0/SQRT(TOTAL)
      SCALE(K,K) = 1.0D0/SQRT(SW)
      SCALE(K,MEANS) = SCALE(K,K)
      SCALE(1,TERMS) = ROUGH
      SCALE(2,TERMS) = 1.0D0
      DO 70 I = 1, K - 1
         SCALE(K,I) = SCALE(K,K)/(1.0D0 + ABS(GIVEN(I,POINT)))
         SCALE(I,MEANS) = 1.0D0/SQRT(SA(I))
         IF (FORM(CUT) .EQ. 1) SCALE(I,MEANS) = ROUGH
         DO 60 J = 1, I
            SCALE(I,J) = SCALE(I,MEANS)
   60    CONTINUE
         IF (FORM(CUT) .EQ. 1) SCALE(I,I) = ROUGH*ABS(P(I,I))
   70 CONTINUE
      IF (FORM(NMIX) .EQ. 2)
     &   SCALE(1,1) = SQRT(P(1,1)**2 + SCALE(1,1)) - ABS(P(1,1))
      RETURN
      END
