// Prisma's command line loads the packages behind `prisma dev` and `prisma studio` at every start.
// They take 130 MB, and the build runs only `prisma generate`. So `overrides` in package.json puts
// this file in their place.
