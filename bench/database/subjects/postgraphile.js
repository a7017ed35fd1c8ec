// The library mode of PostGraphile's manual. Its adaptor prepares statements by default.
import pg from 'pg'
import { postgraphile } from 'postgraphile'
import { makePgService } from 'postgraphile/adaptors/pg'
import { grafserv } from 'postgraphile/grafserv/node'
import { PostGraphileAmberPreset } from 'postgraphile/presets/amber'

export async function serve(server, poolOptions) {
  const pool = new pg.Pool(poolOptions)
  const instance = postgraphile({
    extends: [PostGraphileAmberPreset],
    pgServices: [makePgService({ pool, schemas: ['public'], pubsub: false })],
    // Plain lists beside connections, so that it builds no page where the others build none.
    schema: { defaultBehavior: '+list' },
  })
  await instance.getSchema()
  await instance.createServ(grafserv).addTo(server)
}
