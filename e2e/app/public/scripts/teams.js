// Uses $http, so that angular-mocks can stand in for the server.
angular.module('roster').controller('teams', function ($scope, $rootScope, $http, api) {
  $http.get('/api/teams').then(
    ({ data }) => ($scope.teams = data),
    () => ($rootScope.failure = 'The teams could not be loaded.'),
  );

  // A plain timer, which Protractor's Angular sync cannot see.
  let debounce;
  $scope.search = () => {
    clearTimeout(debounce);
    debounce = setTimeout(() => {
      const query = $scope.query.toLowerCase();
      api('GET', '/api/users?size=25').then(({ users }) => {
        $scope.found = users.filter(({ name }) => name.toLowerCase().includes(query));
      });
    }, 300);
  };
});
