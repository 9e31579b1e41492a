"""Drives the broker with pywbem, for broker.test.ts. Prints what it saw as JSON."""
import json
import sys
import warnings
from datetime import timedelta

from pywbem import CIMDateTime, CIMError, CIMInstance, CIMInstanceName, Uint8, Uint32, WBEMConnection

warnings.simplefilter('ignore')
url, password = sys.argv[1:3]
INCIDENT = '11111111-1111-4111-8111-111111111111'
seen = {}


def connect(user, namespace='root/incidents'):
    return WBEMConnection(url, (user, password), default_namespace=namespace, proxies={'http': ''})


def path(name, key):
    return CIMInstanceName(f'PRS_{name}', {'PRSUniqueName': key})


def instance(name, key, **values):
    return CIMInstance(f'PRS_{name}', {'PRSUniqueName': key, **values})


def code_of(call):
    try:
        call()
    except CIMError as error:
        return error.status_code
    return 0


class Transaction:
    def __init__(self, client, kind, *instances):
        self.client = client
        self.service = client.EnumerateInstanceNames('PRS_SISService')[0]
        _, out = self.invoke('StartSISTransaction', TransactionType=Uint8(kind), ActivityRef=path('Activity', 'a'))
        self.ref = out['TransactionRef']
        self.namespace = f"root/incidents/{self.ref['PRSUniqueName']}"
        self.paths = [self.stage(one) for one in (instance('Activity', 'a', ActionLog=f'Step {kind}'), *instances)]

    def invoke(self, method, **parameters):
        return self.client.InvokeMethod(method, self.service, **parameters)

    def stage(self, one):
        return self.client.CreateInstance(one, namespace=self.namespace)

    def end(self, status=0):
        return self.invoke('EndSISTransaction', Status=Uint32(status), TransactionRef=self.ref)[0]

    def acknowledge(self, status):
        return self.invoke('SetSISCompletionStatus', CompletionStatus=Uint32(status), TransactionRef=self.ref)[0]

    def outcome(self):
        found = self.client.GetInstance(self.ref)
        return [found[name] for name in ('TransactionState', 'CompletionStatus', 'Description')]


def incident(**values):
    return instance('ServiceIncident', INCIDENT, RequesterID='R-1', **values)


customer, vendor = connect('key-user'), connect('engineer')
day = CIMDateTime(timedelta(days=1))
request = [
    incident(RequesterSeverity=Uint8(2), ResponseTime=day),
    instance('Person', 'person', LastName='Example'),
    instance('Location', 'phone', LocationType=Uint8(0), LocationID='555-0100'),
    instance('Statement', 'title', StatementRole=Uint8(11), Text='A typo'),
    instance('Statement', 'text', StatementRole=Uint8(0), Text='Nothing <prints> & größer'),
    instance('Attachment', 'log', AttachmentName='app.log', AttachmentObject='RVJST1IgU3Bvb2xlciBoYW5ncwo='),
]
agreement = instance('Agreement', 'agreement', ContractID='C-1')

refused = Transaction(customer, 0, *request)
seen['refused'] = [refused.end(), refused.outcome(), refused.acknowledge(0)]
aborted = Transaction(customer, 0, *request, agreement)
seen['aborted'] = [aborted.end(0x80000001), aborted.outcome(), code_of(lambda: aborted.stage(agreement))]
seen['before'] = code_of(lambda: customer.GetInstance(path('ServiceIncident', INCIDENT)))

good = Transaction(customer, 0, *request, agreement, instance('Statement', 'stray', Text='Stray'))
title = customer.GetInstance(good.paths[4])
title['Text'] = 'No print'
customer.ModifyInstance(title)
customer.DeleteInstance(good.paths[-1])
link = CIMInstance('PRS_ServiceAgreement', {'Antecedent': path('ServiceIncident', INCIDENT), 'Dependent': path('Agreement', 'agreement')})
good.stage(link)
seen['staged'] = [one['ContractID'] for one in customer.Associators(good.paths[1])]
link['Dependent'] = path('Person', 'person')
seen['errors'] = {
    name: code_of(call)
    for name, call in {
        'twice': lambda: good.stage(agreement),
        'no key': lambda: good.stage(CIMInstance('PRS_Person', {'LastName': 'A'})),
        'wrong type': lambda: good.stage(instance('Statement', 'x', StatementRole='1')),
        'wrong code': lambda: good.stage(instance('Statement', 'x', StatementRole=Uint8(99))),
        'wrong end': lambda: good.stage(link),
        'no property': lambda: good.stage(instance('Person', 'x', Age='1')),
        'no class': lambda: good.stage(instance('Dragon', 'x')),
        'abstract': lambda: good.stage(instance('ContactItem', 'x')),
        'live write': lambda: customer.CreateInstance(agreement),
        'not theirs': lambda: vendor.EnumerateInstances('PRS_Person', namespace=good.namespace),
        'no namespace': lambda: customer.EnumerateInstances('PRS_Person', namespace='root/cimv2'),
        'no method': lambda: good.invoke('Dance'),
        'no operation': lambda: customer.ExecQuery('WQL', 'SELECT * FROM PRS_Person'),
        'only reads': lambda: Transaction(connect('reader'), 8),
        'no right': lambda: connect('reader', 'root/solutions').EnumerateClassNames(),
    }.items()
}
seen['committed'] = [good.end(), good.end(), good.acknowledge(0), good.outcome()]
seen['entitled'] = [Transaction(one, 1, incident(Entitled=Uint8(0))).end() for one in (customer, vendor)]

live = path('ServiceIncident', INCIDENT)
seen['incident'] = [customer.GetInstance(live)[name] for name in ('ElementName', 'CurrentState', 'LastTransaction')]
seen['activities'] = [one['ActionLog'] for one in customer.Associators(live, AssocClass='PRS_ServiceActivity')]
[attachment] = customer.AssociatorNames(live, ResultClass='PRS_Attachment', Role='Dependent')
seen['attachment'] = customer.GetInstance(attachment)['AttachmentObject']
[reference] = customer.ReferenceNames(live, ResultClass='PRS_ServiceProblem')
seen['reference'] = customer.GetInstance(reference).classname
seen['incidents'] = [len(list(one.IterEnumerateInstances('PRS_ServiceIncident'))) for one in (customer, vendor)]
other = connect('other')
seen['other'] = [code_of(lambda: other.GetInstance(attachment)), Transaction(other, 8, incident()).end()]

seen['class'] = [customer.GetClass('PRS_Person', LocalOnly=one).properties.get('PRSUniqueName') is not None for one in (True, False)]
seen['subclasses'] = [one.classname for one in customer.EnumerateClasses(ClassName='PRS_ContactItem')]
seen['classes'] = len(customer.EnumerateClasses(DeepInheritance=True))
seen['class links'] = [one.classname for one in customer.AssociatorNames('PRS_Agreement', AssocClass='PRS_ServiceAgreement')]
seen['solutions'] = [[one['Title'] for one in connect(user, 'root/solutions').EnumerateInstances('PRS_Solution')] for user in ('key-user', 'engineer')]
print(json.dumps(seen))
