      SUBROUTINE BCPICK(HOW, N, IREP, ROWS, ISEED, M, PICKED)
C
C     Purpose: list the rows of one replicate of a bootstrap or of a
C     jackknife.  Given resamples lie end to end: a matrix of them must
C     have exactly N rows.
C
C     Arguments
C       HOW        in      1 to draw N rows from the legacy stream,
C                          2 to take the IREPth N elements of ROWS,
C                          3 to leave out row ROWS(IREP)
C       N          in      number of rows in the data
C       IREP       in      number of the replicate
C       ROWS(*)    in      row numbers, 1 to N; not read if HOW is 1
C       ISEED      in out  as in RAN3; read only if HOW is 1
C       M          out     number of rows in the replicate
C       PICKED(N)  out     those rows
C
      IMPLICIT NONE
      INTEGER HOW, N, IREP, ROWS(*), ISEED, M, PICKED(N)
      INTEGER I
      EXTERNAL BCROW
C
      M = 0
      DO 10 I = 1, N
         IF (HOW .EQ. 3) THEN
            IF (I .EQ. ROWS(IREP)) GO TO 10
         END IF
         M = M + 1
         IF (HOW .EQ. 1) THEN
            CALL BCROW(N, ISEED, PICKED(M))
         ELSE IF (HOW .EQ. 2) THEN
            PICKED(M) = ROWS((IREP - 1)*N + I)
         ELSE
            PICKED(M) = I
         END IF
   10 CONTINUE
      RETURN
      END
