      SUBROUTINE LKPEAK(K, FORM, GIVEN, M, LDR, ROW, BEST, P, LOGL,
     &                  PEAK, JETS)
C
C     Purpose: climb by Newton's method to full precision, and tell
C     whether the end is a local maximum of the likelihood.  On the way
C     to a pole the steps never become short.  The likelihood is even in
C     the scatter, so a start with none stays on that edge.
C
C     Arguments
C       K, ..., ROW  in      as in LKFIT
C       BEST         in      the highest maximum so far; a climb that
C                            will not pass it is left unfinished
C       P(11,14)     in out  the start; the end
C       LOGL         out     the value of LKSUM there
C       PEAK         out     whether it is a maximum, above BEST
C       JETS(0:*)    work    as in LKSUM
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      LOGICAL PEAK
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), BEST, P(11,14), LOGL
      DOUBLE PRECISION JETS(0:*)
      INTEGER CUT, MEANS, TERMS
      PARAMETER (CUT = 5, MEANS = 12, TERMS = 13)
C     Steps under SHORT, in squared standard errors, are at a maximum.
C     They go on until rounding keeps them from shrinking.
      DOUBLE PRECISION SHORT
      PARAMETER (SHORT = 1.0D-11)
      INTEGER I, J, L, NP, ROUND, TRY, PLACE(11,13)
      LOGICAL CURVED
      DOUBLE PRECISION BEFORE, LEAP, LENGTH, NOISE, RISE
      DOUBLE PRECISION PCOV(79,79), Q(11,14), SCALE(11,13), STEP(79)
      EXTERNAL BCCOPY, LKFREE, LKSTEP, LKSUM
C
      CALL LKFREE(K, FORM, NP, PLACE)
      PEAK = .FALSE.
      BEFORE = 1.0D300
      DO 60 ROUND = 1, 250
         CALL LKSTEP(K, FORM, GIVEN, M, LDR, ROW, P, LOGL, SCALE, PCOV,
     &               STEP, RISE, CURVED, JETS)
         IF (LOGL .LE. -1.0D300) RETURN
C        Under cuts a climb can make for a vertical line, without end.
         IF (FORM(CUT) .EQ. 1 .AND. ABS(P(1,MEANS)) .GT. 1.0D4) RETURN
         IF (RISE .LT. 1.0D-8 .AND. LOGL .LT. BEST + 1.0D-8) RETURN
C
C        A scatter that changes nothing is 0, and then has no slope.
         L = PLACE(K,K)
         IF (ABS(P(K,K)) .GT. 0.0D0 .AND.
     &       P(K,K)**2*ABS(JETS(NP+L*(L+1)/2)) .LT. 1.0D-20) THEN
            P(K,K) = 0.0D0
            P(1,TERMS) = 0.0D0
            GO TO 60
         END IF
         IF (RISE .LT. 1.0D-27) GO TO 70
         IF (RISE .LT. SHORT .AND. RISE .GT. 0.9D0*BEFORE) GO TO 70
         BEFORE = RISE
C
C        No spread or term may leap, lest it pass over a maximum.
         LEAP = 1.0D0
         DO 10 J = 1, K
            LEAP = MAX(LEAP, 2.0D0*ABS(STEP(PLACE(J,J)))
     &                       /(ABS(P(J,J)) + SCALE(J,J)))
   10    CONTINUE
         DO 20 I = 1, 2
            IF (PLACE(I,TERMS) .GT. 0)
     &         LEAP = MAX(LEAP, ABS(STEP(PLACE(I,TERMS))))
   20    CONTINUE
         LENGTH = 1.0D0/LEAP
         NOISE = 1.0D-11*(DBLE(M) + ABS(LOGL))
     &           + 1.0D-15*DBLE(M)/SCALE(K,K)
         CALL BCCOPY(11*14, P, Q)
         DO 50 TRY = 1, 30
            DO 40 J = 1, TERMS
               DO 30 I = 1, K
                  L = PLACE(I,J)
                  IF (L .GT. 0) Q(I,J) = P(I,J) + LENGTH*STEP(L)
   30          CONTINUE
   40       CONTINUE
            CALL LKSUM(K, FORM, GIVEN, M, LDR, ROW, Q, 0, JETS)
            IF (JETS(0) .GE. LOGL + 0.1D0*LENGTH*RISE - NOISE) THEN
               CALL BCCOPY(11*14, Q, P)
               GO TO 60
            END IF
            LENGTH = 0.3D0*LENGTH
   50    CONTINUE
         GO TO 70
   60 CONTINUE
C
   70 PEAK = CURVED .AND. RISE .LT. SHORT
C     The likelihood also levels off as the scatter's slope runs to
C     infinity, and leaves all the scatter to the rows at one end.
      L = PLACE(1,TERMS)
      IF (L .GT. 0 .AND. ABS(P(K,K)) .GT. 0.0D0)
     &   PEAK = PEAK .AND. PCOV(L,L) .LT. 1.0D8
      RETURN
      END
