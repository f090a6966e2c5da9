@priority-2
Feature: The users table

  @smoke
  Scenario: See the first page
    Given the users page
    Then I see 10 users

  Scenario: See everyone
    Given the users page
    When I choose 25 rows a page
    Then I see 23 users
