angular.module('roster').controller('user', function ($scope, $routeParams, api) {
  api('GET', `/api/user?id=${encodeURIComponent($routeParams.id)}`).then((user) => {
    $scope.user = user;
    $scope.staffNumber = `R-${String(user.id).padStart(4, '0')}`;
  });
});
