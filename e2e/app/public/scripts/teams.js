// Uses $http, so that angular-mocks can stand in for the server.
angular.module('roster').controller('teams', function ($scope, $rootScope, $http) {
  $http.get('/api/teams').then(
    ({ data }) => ($scope.teams = data),
    () => ($rootScope.failure = 'The teams could not be loaded.'),
  );
});
