---
# `deno task replicate` writes every file below. No CODECHECK has been made yet, so the fields for the
# checker and the certificate are absent.
version: https://codecheck.org.uk/spec/config/1.0/
paper:
  title: >-
    A game theoretic model and a coevolutionary solution procedure to determine the terminal handling
    charges for container terminals
  authors:
    - name: Yanjie Zhou
    - name: Kap Hwan Kim
  reference: https://doi.org/10.1016/j.cie.2020.106466
manifest:
  - file: report/index.html
    comment: The report, with every claim, verdict and figure
  - file: report/claims.csv
    comment: Each printed result beside ours
  - file: report/claims.json
    comment: The same, with seeds and versions
  - file: report/figure_1.svg
    comment: Figure 1, the procedure
  - file: report/figure_2.svg
    comment: Figure 2, neighbourhoods on the torus
  - file: report/figure_3.svg
    comment: Figure 3, the duopoly's populations
  - file: report/figure_4.svg
    comment: Figure 4, cooperation against competition
  - file: report/figure_5.svg
    comment: Figure 5, profit as cooperation grows
  - file: report/figure_6.svg
    comment: Figure 6, profits around Saeed and Larsen's prices
  - file: report/figure_7.svg
    comment: Figure 7, profits around the procedure's prices
  - file: report/table_2.svg
    comment: Table 2, the bidding
  - file: report/table_4.svg
    comment: Table 4, the work of each strategy
  - file: report/stages.svg
    comment: What each stage adds in Table 4's runs
  - file: report/table_10.svg
    comment: Table 10, two models of operating cost
  - file: report/table_11.svg
    comment: Table 11, a fee per TEU
  - file: report/table_12.svg
    comment: Table 12, a discount or a penalty
