@priority-10
Feature: Reports

  Scenario: Find the largest team
    Given the reports page
    When I run the report
    Then the report says "Engineering"
