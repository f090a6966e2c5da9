angular.module('roster').controller('reports', function ($scope, $q, api) {
  $scope.sections = [
    { id: 'people', title: 'People' },
    { id: 'teams', title: 'Teams' },
    { id: 'largest', title: 'Largest team' },
  ];

  // All the loaders start together, and go one by one.
  $scope.run = () => {
    $scope.running = true;
    let job = $q.resolve();
    for (const section of $scope.sections) {
      section.loading = true;
      job = job
        .then(() => api('GET', `/api/report?section=${section.id}`))
        .then(({ value }) => (section.value = value))
        .finally(() => (section.loading = false));
    }
    job.finally(() => ($scope.running = false));
  };
});
