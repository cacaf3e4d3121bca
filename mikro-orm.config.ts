import { clientConfig } from './src/infrastructure/postgres/connection/connect.js';
import { ormOptions } from './src/infrastructure/postgres/mapping/orm-options.js';

const connection = clientConfig({ connectionString: process.env.DATABASE_URL });

// For MikroORM's own tools, and for the test that the migrations match the mappings.
export default ormOptions({ dbName: 'autostore', driverOptions: { connection } });
