angular.module('roster').controller('users', function ($scope, api) {
  let latest;

  $scope.sizes = [5, 10, 25];
  $scope.query = { page: 1, size: 10, sort: 'name' };

  // The old rows stay until the new ones arrive, so a hasty test reads the wrong page.
  $scope.load = (change) => {
    Object.assign($scope.query, change);
    $scope.loading = true;
    const request = api('GET', `/api/users?${new URLSearchParams($scope.query)}`);
    latest = request;
    request
      .then(({ users, page, size, total }) => {
        if (request !== latest) return;
        const first = (page - 1) * size + 1;
        $scope.users = users;
        $scope.range = `${first}–${first + users.length - 1} of ${total}`;
        $scope.page = page;
        $scope.pages = Math.ceil(total / size);
      })
      .finally(() => {
        if (request === latest) $scope.loading = false;
      });
  };

  $scope.load();
});
