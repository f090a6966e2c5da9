angular.module('roster').controller('activity', function ($scope, $interval, api) {
  const FRAME_MS = 15;
  let newest = [];

  api('GET', '/api/users?sort=joined&size=5').then(({ users }) => (newest = users));

  // Fresh objects make ng-repeat replace every element, as a careless live feed does.
  const redraw = $interval(() => {
    $scope.events = newest.map(({ name, team }) => ({ text: `${name} joined ${team}` }));
  }, FRAME_MS);
  $scope.$on('$destroy', () => $interval.cancel(redraw));
});
