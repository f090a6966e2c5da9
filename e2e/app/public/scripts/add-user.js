angular.module('roster').controller('add-user', function ($scope, api) {
  $scope.user = {};
  api('GET', '/api/teams').then((teams) => ($scope.teams = teams));

  $scope.save = () => {
    $scope.saving = true;
    $scope.saved = null;
    api('POST', '/api/users', $scope.user)
      .then((user) => {
        $scope.saved = user;
        $scope.user = {};
      })
      .finally(() => ($scope.saving = false));
  };
});
