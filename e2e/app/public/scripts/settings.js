angular.module('roster').controller('settings', function ($scope, $interval, api) {
  $scope.status = 'Not synced yet';
  $scope.runs = 0;
  api('GET', '/api/settings').then((settings) => ($scope.settings = settings));

  $scope.sync = () => {
    $scope.runs += 1;
    syncBatch(1);
  };

  $scope.testConnection = () => {
    api('GET', '/api/settings').then(() => {
      $scope.connected = true;
      $interval(() => ($scope.connected = false), 40, 1);
    });
  };

  function syncBatch(number) {
    $scope.busy = true;
    api('POST', `/api/sync?batch=${number}`)
      .then(({ batch, of, nextIn }) => {
        $scope.status = `Synced ${batch} of ${of} batches`;
        // Protractor's Angular sync would wait out a $timeout, and hide the flicker.
        if (nextIn !== null) $interval(() => syncBatch(batch + 1), nextIn, 1);
      })
      .finally(() => ($scope.busy = false));
  }
});
