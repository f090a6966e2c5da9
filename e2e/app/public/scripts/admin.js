angular
  .module('roster', ['ngRoute'])
  .config(($routeProvider) => {
    const view = (name, title) => ({ templateUrl: `/views/${name}.html`, controller: name, title });
    $routeProvider
      .when('/users', view('users', 'Users'))
      .when('/users/new', view('add-user', 'Add a user'))
      .when('/users/:id', view('user', 'Profile'))
      .when('/teams', view('teams', 'Teams'))
      .when('/activity', view('activity', 'Activity'))
      .when('/reports', view('reports', 'Reports'))
      .when('/settings', view('settings', 'Settings'))
      .otherwise('/users');
  })
  // Built on fetch, which Protractor's Angular sync cannot see: to a test, the answers come late.
  .factory('api', function ($q, $rootScope) {
    return (method, path, body) => {
      $rootScope.failure = null;
      return $q.when(window.request(method, path, body)).catch((error) => {
        $rootScope.failure = error.message;
        return $q.reject(error);
      });
    };
  })
  .run(($rootScope, $location) => {
    $rootScope.$on('$routeChangeSuccess', (_event, route) => {
      $rootScope.section = $location.path().split('/')[1];
      $rootScope.failure = null;
      if (route.title) document.title = `${route.title} · Roster`;
    });
  });
