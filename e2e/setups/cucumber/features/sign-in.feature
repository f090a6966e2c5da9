@priority-1 @smoke
Feature: Signing in

  @critical
  Scenario: Sign in
    Given the sign-in page
    When I sign in
    Then I reach the welcome page
