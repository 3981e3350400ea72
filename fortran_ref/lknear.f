      SUBROUTINE LKNEAR(K, FORM, GIVEN, M, LDR, ROW, XROOT, DECADE,
     &                  STATE, P, JETS)
C
C     Purpose: a start for rows whose errors span powers of ten, and
C     whose maxima can do so too.  It is the likeliest of some lines or
C     planes through a few random rows, each with true x centred on one
C     of those rows, and with a random scatter.
C
C     Arguments
C       K, ..., ROW    in      as in LKFIT, with no cuts
C       XROOT(11,K-1)  in      from LKREST
C       DECADE         in      how many powers of ten the errors span
C       STATE(6)       in out  as in RNUNIF
C       P(11,14)       in out  any start; this one, if there is one
C       JETS(0:*)      work    as in LKSUM
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), XROOT(11,K-1), DECADE
      DOUBLE PRECISION STATE(6), P(11,14), JETS(0:*)
      INTEGER NFREE, THRU, MEANS, TRIES
      PARAMETER (NFREE = 1, THRU = 6, MEANS = 12, TRIES = 8)
      INTEGER J, NPICK, TRY, PICK(11)
      LOGICAL OK
      DOUBLE PRECISION ALONG, BEST, U, LINE(11), Q(11,14)
      EXTERNAL BCCOPY, LKFROM, LKOLS, LKSUM, RNUNIF
C
      NPICK = FORM(NFREE) + 1 - FORM(THRU)
      CALL RNUNIF(STATE, U)
      ALONG = 10.0D0**(-0.6D0*DECADE*U)
      BEST = -1.0D300
      DO 30 TRY = 1, TRIES
         DO 10 J = 1, NPICK
            CALL RNUNIF(STATE, U)
            PICK(J) = 1 + INT(U*DBLE(M))
   10    CONTINUE
         CALL LKOLS(K, FORM, GIVEN, M, LDR, ROW, NPICK, PICK, LINE, OK)
         IF (.NOT. OK) GO TO 30
         CALL RNUNIF(STATE, U)
         CALL LKFROM(K, FORM, GIVEN, LINE, XROOT, ALONG,
     &               10.0D0**(-DECADE*U), Q)
         DO 20 J = 1, K - 1
            Q(J,MEANS) = ROW(1+J,PICK(1))
   20    CONTINUE
         CALL LKSUM(K, FORM, GIVEN, M, LDR, ROW, Q, 0, JETS)
         IF (JETS(0) .GT. BEST) THEN
            BEST = JETS(0)
            CALL BCCOPY(11*14, Q, P)
         END IF
   30 CONTINUE
      RETURN
      END
