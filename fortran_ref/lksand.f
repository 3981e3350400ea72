      SUBROUTINE LKSAND(K, FORM, GIVEN, M, LDR, ROW, P, NP, PCOV, SCOV,
     &                  JETS)
C
C     Purpose: the sandwich covariance of the parameters, with each
C     row's score raised for its leverage (docs/likelihood.md).
C
C     Arguments
C       K, ..., LDR   in      as in LKFIT
C       ROW(LDR,M)    in out  the rows; with outliers, each gains its
C                             probability of being one
C       P(11,14), NP  in      the parameters at the maximum; how many
C       PCOV(79,79)   in      from LKSTEP
C       SCOV(79,79)   out     the sandwich
C       JETS          in out  as LKSUM left them at P
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR, NP
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), P(11,14), PCOV(79,79)
      DOUBLE PRECISION SCOV(79,79), JETS(0:NP*(NP+3)/2,3*K*K+7*K+16)
      INTEGER NFREE, STRAY, THRU, HEAVY, POINT, TILT
      PARAMETER (NFREE = 1, STRAY = 4, THRU = 6, HEAVY = 7, POINT = 1,
     &   TILT = 14)
      INTEGER F
      PARAMETER (F = 15)
      INTEGER I, J, L, NQ, PASS
      LOGICAL OK
      DOUBLE PRECISION COUNT, DIST, H, OMEGA, PROB, R, SW, SWW, TOTAL, W
      DOUBLE PRECISION WEIGHT, B(10), MEAN(11), MOVE(79), RINV(11,11)
      DOUBLE PRECISION ROOT(11,11), S(11,11), SINGLE(3), U(10), Z(10)
      DOUBLE PRECISION ZINV(11,11)
      EXTERNAL BCCHOL, BCFILL, BCTALY, BCTINV, LKPART, LKROW
      DATA SINGLE /0.0D0, 0.0D0, 1.0D0/
C
C     The first pass takes the moments that the leverages need.
      NQ = FORM(NFREE)
      CALL BCFILL(79*NP, 0.0D0, SCOV)
      CALL BCFILL(11*NQ, 0.0D0, ZINV)
      SW = 0.0D0
      SWW = 0.0D0
      TOTAL = 0.0D0
      WEIGHT = 1.0D0
      DO 90 PASS = 1, 2
         DO 80 I = 1, M
            IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
            CALL LKROW(K, FORM, GIVEN, LDR, ROW(1,I), P(1,TILT), NP,
     &                 JETS(0,F), JETS(0,F+K*(K+3)), JETS(0,2), PROB,
     &                 JETS(0,3), OK)
            IF (FORM(STRAY) .EQ. 1) ROW(LDR-3,I) = PROB
            CALL LKPART(K, FORM, ROW(1,I), P(1,TILT), NP, JETS(0,F),
     &                  SINGLE, RINV, U, B, Z, DIST, R, W, OK)
            OMEGA = WEIGHT*(1.0D0 - ABS(ROW(1,I)))*(1.0D0 - PROB)/W
            DO 10 J = 1, NQ
               Z(J) = Z(J) - GIVEN(J,POINT)
   10       CONTINUE
            IF (PASS .EQ. 1) THEN
               CALL BCTALY(NQ, FORM(THRU) .EQ. 0, OMEGA, Z, TOTAL, MEAN,
     &                     S)
               SW = SW + (1.0D0 - ABS(ROW(1,I)))*WEIGHT
               SWW = SWW + (1.0D0 - ABS(ROW(1,I)))*WEIGHT**2
               GO TO 80
            END IF
C
            H = DBLE(1 - FORM(THRU))
            DO 30 J = 1, NQ
               R = 0.0D0
               DO 20 L = 1, J
                  R = R + ZINV(J,L)*(Z(L) - MEAN(L))
   20          CONTINUE
               H = H + R**2
   30       CONTINUE
            H = MIN(0.9D0, H*OMEGA/TOTAL)
            DO 70 J = 1, NP
               MOVE(J) = 0.0D0
               DO 50 L = 1, NP
                  MOVE(J) = MOVE(J) + PCOV(L,J)*JETS(L,2)
   50          CONTINUE
               MOVE(J) = MOVE(J)*WEIGHT/(1.0D0 - H)
               DO 60 L = 1, J
                  SCOV(L,J) = SCOV(L,J) + MOVE(L)*MOVE(J)
   60          CONTINUE
   70       CONTINUE
   80    CONTINUE
         CALL BCCHOL(11, NQ, S, ROOT)
         CALL BCTINV(11, NQ, ROOT, ZINV)
   90 CONTINUE
C
      COUNT = SW**2/SWW
      DO 110 J = 1, NP
         DO 100 L = 1, J
            SCOV(L,J) = SCOV(L,J)*(COUNT - DBLE(NQ + 1 - FORM(THRU)))
     &                  /COUNT
            SCOV(J,L) = SCOV(L,J)
  100    CONTINUE
  110 CONTINUE
      RETURN
      END
